'use strict';

exports.Op = { like: Symbol.for('like'), between: Symbol.for('between') };
