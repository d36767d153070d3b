#!/usr/bin/env node
import { runProgram } from './program.ts';
import { createTerminal } from './terminal.ts';
import { tuneCompiler, tuneGarbageCollector } from './v8-tuning.ts';

tuneGarbageCollector();
tuneCompiler();
process.exitCode = await runProgram(process.argv.slice(2), createTerminal(process.stdout, process.stderr));
