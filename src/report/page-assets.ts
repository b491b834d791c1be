export const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 78rem; margin: 2rem auto; padding: 0 1rem; }
h2 { margin-top: 3rem; border-bottom: 1px solid #ccc; }
h3 { font-size: 1rem; margin-bottom: 0.3rem; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; font-size: 0.87rem; font-variant-numeric: tabular-nums; }
th, td { padding: 0.2rem 0.55rem; text-align: left; white-space: nowrap; }
thead th { border-bottom: 2px solid #222; }
tbody tr:nth-child(even) { background: #f4f4f4; }
.number { text-align: right; }
.violated { color: #b34700; font-weight: bold; }
th button { all: unset; cursor: pointer; }
th button:focus-visible { outline: 2px solid #0072b2; }
th[aria-sort=ascending] button::after { content: ' ▲'; }
th[aria-sort=descending] button::after { content: ' ▼'; }
summary { cursor: pointer; color: #0072b2; }
pre { background: #f4f4f4; padding: 0.6rem; overflow-x: auto; font-size: 0.8rem; }
details pre.latex { user-select: all; }
figure { margin: 1.5rem 0; max-width: 760px; }
svg { max-width: 100%; height: auto; }
figcaption, .note { color: #555; font-size: 0.87rem; }
`;

/** Sorts a table by the column clicked. A bracket sorts by its lower end. */
export const SCRIPT = String.raw`
for (const header of document.querySelectorAll('th')) {
  header.addEventListener('click', () => {
    const sign = header.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
    for (const other of header.parentNode.children) other.removeAttribute('aria-sort');
    header.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
    const body = header.closest('table').tBodies[0];
    const text = (row) => row.cells[header.cellIndex].textContent;
    const number = (row) => parseFloat(text(row).replace('[', ''));
    const order = (a, b) => number(a) - number(b) || text(a).localeCompare(text(b), 'en', { numeric: true });
    for (const row of [...body.rows].sort((a, b) => sign * order(a, b))) body.append(row);
  });
}
`;
