#!/usr/bin/env node
import { tuneCompiler, tuneGarbageCollector } from './v8-tuning.ts';
import { runProgram } from './program.ts';
import { createTerminal } from './terminal.ts';

tuneGarbageCollector();
tuneCompiler();
process.exitCode = await runProgram(process.argv.slice(2), createTerminal(process.stdout, process.stderr));
