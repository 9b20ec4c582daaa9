import assert from 'node:assert/strict';

class Cell {
  constructor(row, column) {
    this.row = row;
    this.column = column;
  }
}

function countVisited(moves) {
  const visited = {};
  for (const [row, column] of moves) {
    const cell = new Cell(row, column);
    visited[cell] = true; // expect
  }
  return Object.keys(visited).length;
}

assert.equal(countVisited([[0, 0], [0, 1], [0, 0]]), 2);
