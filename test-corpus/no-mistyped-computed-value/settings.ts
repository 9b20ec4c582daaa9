export enum Field { Title = "title", Pages = "pages" }
export interface Book { title: string; pages: number }
export interface Settings { theme: "light" | "dark"; font: string; zoom: number; wrap: boolean; lint: boolean }
