import type { Batch } from '../column/batch.js';
import { fromScalars } from '../column/build.js';
import type { Column } from '../column/column.js';
import { broadcast } from '../column/take.js';
import type { Store } from '../kernels/store.js';
import { type Deferred, runBranches } from './branches.js';
import { prepareCall } from './call.js';
import type { Branch, Instruction, Program } from './program.js';

/** Computes a program's outputs for a batch that is not empty. */
export type Evaluator = (batch: Batch) => Column[];

/** Computes one register. A constant stays a column of one row. */
type Operation = (batch: Batch, registers: readonly Column[]) => Column;

export function prepareProgram(program: Program, store: Store): Evaluator {
  const evaluate = prepareRegisters(program, store);
  return (batch) => evaluate(batch).map((column) => broadcast(column, batch.length));
}

function prepareRegisters({ instructions, outputs }: Program, store: Store): Evaluator {
  const operations = instructions.map((instruction) => prepareInstruction(instruction, store));
  return (batch) => {
    const registers: Column[] = [];
    for (const operation of operations) registers.push(operation(batch, registers));
    return outputs.map((output) => registers[output]);
  };
}

function prepareInstruction(instruction: Instruction, store: Store): Operation {
  switch (instruction.op) {
    case 'column':
      return (batch) => batch.column(instruction.position);
    case 'literal': {
      const constant = fromScalars([instruction.value], instruction.dtype);
      return () => constant;
    }
    case 'call': {
      const call = prepareCall(instruction, store);
      return (_, registers) => call(instruction.args.map((arg) => registers[arg]));
    }
    case 'branch': {
      const branches = instruction.branches.map((branch) => prepareBranch(branch, store));
      return (batch, registers) => {
        const first = broadcast(registers[instruction.first], batch.length);
        return runBranches(
          instruction.fn,
          first,
          branches.map((branch) => branch(batch, registers)),
        );
      };
    }
  }
}

function prepareBranch({ program, captures }: Branch, store: Store): (...outer: Parameters<Operation>) => Deferred {
  const evaluate = prepareRegisters(program, store);
  return (batch, registers) => (rows) => {
    const inputs = batch.arrange(captures.map((capture) => broadcast(registers[capture], batch.length)));
    return evaluate(rows.length === batch.length ? inputs : inputs.select(rows))[0];
  };
}
