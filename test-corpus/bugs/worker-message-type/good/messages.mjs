export const RESIZE = 'resize';
export const STOP = 'stop';
