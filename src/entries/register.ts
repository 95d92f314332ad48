import { register } from '../transform/integrations/register/register.js';

register();
