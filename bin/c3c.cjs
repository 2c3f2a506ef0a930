#!/usr/bin/env node
require('./launch.cjs').launch('c3c');
