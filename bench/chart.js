// Draws groups of horizontal bars as SVG.

/** @typedef {{ title: string, bars: { label: string, value: number, note: string }[] }} Group */

const WIDTH = 760;
const LABEL_WIDTH = 260;
const BAR_WIDTH = 360;
const ROW = 26;

/**
 * Each group has its own scale, and its first bar is highlighted. The texts hold no markup characters.
 *
 * @param {Group[]} groups
 */
export function barChart(groups) {
  const shapes = [];
  let y = 0;
  for (const { title, bars } of groups) {
    y += ROW + 6;
    shapes.push(`<text x="16" y="${y}" font-weight="bold">${title}</text>`);
    const longest = Math.max(...bars.map((bar) => bar.value));
    for (const [index, { label, value, note }] of bars.entries()) {
      y += ROW;
      const width = Math.max(1, Math.round((BAR_WIDTH * value) / longest));
      shapes.push(
        `<text x="${LABEL_WIDTH - 8}" y="${y}" text-anchor="end">${label}</text>`,
        `<rect x="${LABEL_WIDTH}" y="${y - 14}" width="${width}" height="18" fill="${index === 0 ? "#1f6feb" : "#9aa4af"}"/>`,
        `<text x="${LABEL_WIDTH + width + 8}" y="${y}">${note}</text>`,
      );
    }
    y += 8;
  }
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + 12}" font-family="sans-serif" font-size="13" fill="#1f2328">
<rect width="100%" height="100%" fill="#fff"/>
${shapes.join("\n")}
</svg>
`;
}
