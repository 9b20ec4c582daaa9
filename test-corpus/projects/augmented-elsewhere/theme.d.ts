interface Theme { base?: string }
