import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.mjs';

export default defineConfig({ test: { ...base.test, include: ['tests/real/*.test.ts'], exclude: [] } });
