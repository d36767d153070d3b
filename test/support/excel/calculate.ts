// Works out the little of Excel's formula language that Headroom writes: numbers, cells, + - * / ^, MAX and MIN.
const TOKEN = /\$?[A-Z]+\$?\d+|\d+(?:\.\d+)?(?:E[+-]?\d+)?|MAX|MIN|./g;
const LEVELS = [
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => a / b },
  { '^': (a, b) => a ** b },
];

/** NaN for a formula that it cannot read. */
export function calculate(formula: string, cellValue: (address: string) => number): number {
  const tokens: string[] = formula.slice(1).match(TOKEN) ?? [];

  function operand(): number {
    const token = tokens.shift() ?? '?';
    if (token === '-') return -operand();
    if (/^\$?[A-Z]+\$?\d/.test(token)) return cellValue(token.replaceAll('$', ''));
    const pick = { MAX: Math.max, MIN: Math.min }[token];
    if (token !== '(' && !(pick && tokens.shift() === '(')) return Number(token);
    const values = [expression()];
    while (pick && tokens[0] === ',' && tokens.shift()) values.push(expression());
    return tokens.shift() === ')' ? (pick ?? Number)(...values) : NaN;
  }

  function expression(level = 0): number {
    if (level === LEVELS.length) return operand();
    let value = expression(level + 1);
    while (tokens[0] in LEVELS[level]) value = LEVELS[level][tokens.shift()](value, expression(level + 1));
    return value;
  }

  const value = expression();
  return tokens.length === 0 ? value : NaN;
}
