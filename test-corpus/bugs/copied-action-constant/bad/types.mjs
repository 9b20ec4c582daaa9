export const FETCH_START = 'orders/FETCH_START';
export const FETCH_DONE = 'orders/FETCH_DONE';
export const FETCH_FAILED = 'orders/FETCH_DONE';
