export declare const LOGGER: unique symbol;
export declare const NAME: string;
