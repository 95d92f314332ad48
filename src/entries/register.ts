import { register } from '../transform/hosts/register/register.js';

register();
