#!/usr/bin/env node
import { tuneGarbageCollector } from './heap.ts';
import { runProgram } from './program.ts';
import { createTerminal } from './terminal.ts';

tuneGarbageCollector();
process.exitCode = await runProgram(process.argv.slice(2), createTerminal(process.stdout, process.stderr));
