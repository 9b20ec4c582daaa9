interface DialOptions { timeout?: number }
