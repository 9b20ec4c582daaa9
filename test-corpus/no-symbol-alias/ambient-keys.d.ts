export declare const TRACE: unique symbol;
export declare const anySymbol: symbol;
