const cache = {};
const remember = (user) => (cache[user] ??= []); // expect
remember({ id: 1 });
remember({ id: 2 });

const recall = (id) => cache[id];
recall({ id: 1 }.id);
