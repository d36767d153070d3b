import jsep from 'jsep';
import { HeadroomError, messageOf } from '../common/errors.ts';

const BINARY_OPERATORS = ['+', '-', '*', '/', '>', '<', '>=', '<=', '&&', '||'] as const;
const LONGEST_FORMULA = 2000;

/** `else` cannot be typed. It gives the right side where the left has no value, and joins the vendors of one network. */
export type Operator = (typeof BINARY_OPERATORS)[number] | 'max' | 'min' | 'else';

/** A value that comes from outside the formula. */
export type Operand =
  /** A KPI's id, else a counter's id or name. One in brackets or quotes is always a counter. */
  | { kind: 'name'; name: string; quoted: boolean }
  | { kind: 'period' }
  | { kind: 'limit' | 'threshold'; kpi: string }
  /** A counter over an element's computer units of one type, which may go by several names. */
  | { kind: 'units'; reduce: 'max' | 'mean'; counter: string; types: string[] };

export type Formula<Leaf = Operand> =
  | { kind: 'number'; value: number }
  | { kind: 'leaf'; leaf: Leaf }
  | { kind: 'operation'; operator: Operator; left: Formula<Leaf>; right: Formula<Leaf> };

/** Reads a KPI's formula into a tree. Nothing is ever run as code. */
export function parseFormula(text: string): Formula {
  try {
    if (text.length > LONGEST_FORMULA) throw new Error(`it is over ${LONGEST_FORMULA} characters long`);
    return convert(jsep(toJsepSyntax(text)));
  } catch (error) {
    const cause = messageOf(error).replace(/ at character \d+$/, '');
    throw new HeadroomError(
      'usage',
      `The formula "${text.slice(0, 80)}" cannot be read: ${cause}. Use counters, [column names], numbers, + - * /, max and min.`,
    );
  }
}

/** Planners write `=`, `[Column name]`, `and` and `or`, as they do in Excel. */
function toJsepSyntax(text: string): string {
  const pieces = /"[^"]*"|'[^']*'|\[((?:[^[\]]|\[[^[\]]*\])*)\]|(?<![\p{L}\d_.])(and|or)(?![\p{L}\d_.])/giu;
  return text.replace(/^\s*=/, '').replace(pieces, (quoted, column?: string, word?: string) => {
    if (word) return word.toLowerCase() === 'and' ? '&&' : '||';
    return JSON.stringify(column ?? quoted.slice(1, -1));
  });
}

function leaf(operand: Operand): Formula {
  return { kind: 'leaf', leaf: operand };
}

function convert(expression: jsep.Expression): Formula {
  const node = expression as jsep.CoreExpression;
  switch (node.type) {
    case 'Literal':
      if (typeof node.value === 'number' && Number.isFinite(node.value))
        return { kind: 'number', value: node.value };
      if (typeof node.value === 'string') return leaf({ kind: 'name', name: node.value, quoted: true });
      throw new Error(`${node.raw} is not a number`);
    case 'Identifier':
    case 'MemberExpression':
      return leaf(
        node.name === 'T' ? { kind: 'period' } : { kind: 'name', name: nameOf(node), quoted: false },
      );
    case 'UnaryExpression':
      return operation(node.operator, { kind: 'number', value: 0 }, convert(node.argument));
    case 'BinaryExpression':
      return operation(node.operator, convert(node.left), convert(node.right));
    case 'CallExpression':
      return call(nameOf(node.callee).toLowerCase(), node.arguments);
    case 'Compound':
      throw new Error(
        node.body.length === 0 ? 'it is empty' : 'an operator is missing, or a name needs [brackets]',
      );
    default:
      throw new Error('it is not arithmetic');
  }
}

/** Also reads dotted counter names, such as `L.Traffic.User.Avg`. */
function nameOf(expression: jsep.Expression): string {
  const node = expression as jsep.CoreExpression;
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'Literal') return String(node.value);
  if (node.type === 'MemberExpression' && !node.computed)
    return `${nameOf(node.object)}.${nameOf(node.property)}`;
  throw new Error('a name is expected');
}

function operation(symbol: string, left: Formula, right: Formula): Formula {
  const operator = BINARY_OPERATORS.find((known) => known === symbol);
  if (!operator) throw new Error(`there is no operator ${symbol}`);
  if ((operator === '&&' || operator === '||') && !(isCondition(left) && isCondition(right))) {
    throw new Error('"and" and "or" join comparisons, such as a > 70 and b < 2');
  }
  if (operator !== '&&' && operator !== '||' && (isCondition(left) || isCondition(right))) {
    throw new Error('a comparison can only be joined to another, with "and" or "or"');
  }
  return { kind: 'operation', operator, left, right };
}

function call(name: string, parameters: jsep.Expression[]): Formula {
  switch (name) {
    case 'max':
    case 'min':
      if (parameters.length < 2) throw new Error(`${name} takes two values or more`);
      return parameters
        .map(convert)
        .reduce((left, right) => ({ kind: 'operation', operator: name, left, right }));
    case 'limit':
    case 'threshold':
      if (parameters.length !== 1) throw new Error(`${name} takes one KPI`);
      return leaf({ kind: name, kpi: nameOf(parameters[0]) });
    case 'unit_max':
    case 'unit_mean': {
      const [counter, ...types] = parameters.map(nameOf);
      if (types.length === 0) throw new Error(`${name} takes a counter and a unit type`);
      return leaf({ kind: 'units', reduce: name === 'unit_max' ? 'max' : 'mean', counter, types });
    }
    default:
      throw new Error(`there is no function ${name}`);
  }
}

/** Whether a formula is a trigger, such as `a > 70 and b < 2`. */
export function isCondition(formula: Formula<unknown>): boolean {
  return formula.kind === 'operation' && /[<>&|]/.test(formula.operator);
}

export function leavesOf<Leaf>(formula: Formula<Leaf>): Leaf[] {
  if (formula.kind === 'operation') return [...leavesOf(formula.left), ...leavesOf(formula.right)];
  return formula.kind === 'leaf' ? [formula.leaf] : [];
}

export function replaceLeaves<From, To>(
  formula: Formula<From>,
  replace: (leaf: From) => Formula<To>,
): Formula<To> {
  if (formula.kind === 'number') return formula;
  if (formula.kind === 'leaf') return replace(formula.leaf);
  return {
    ...formula,
    left: replaceLeaves(formula.left, replace),
    right: replaceLeaves(formula.right, replace),
  };
}
