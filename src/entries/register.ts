import { register } from '../build/load/register/register.js';

register();
