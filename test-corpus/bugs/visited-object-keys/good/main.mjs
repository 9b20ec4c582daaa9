import assert from 'node:assert/strict';

class Cell {
  constructor(row, column) {
    this.row = row;
    this.column = column;
  }

  toString() {
    return `${this.row},${this.column}`;
  }
}

function countVisited(moves) {
  const visited = {};
  for (const [row, column] of moves) {
    const cell = new Cell(row, column);
    visited[cell] = true;
  }
  return Object.keys(visited).length;
}

assert.equal(countVisited([[0, 0], [0, 1], [0, 0]]), 2);
