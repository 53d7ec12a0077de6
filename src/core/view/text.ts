/** The words in a node's HTML, on one line. Unlike `innerText` it needs no layout, so it serves for culled nodes too. */
export function textOf(root: Node | undefined): string {
  const wordsIn = (node: Node): string => {
    if (node.nodeName === '#text') return node.nodeValue!;
    if (/^(style|script)$/i.test(node.nodeName)) return '';
    const text = Array.from(node.childNodes, wordsIn).join('');
    return /^(a|b|i|em|span|strong|#comment)$/i.test(node.nodeName) ? text : ` ${text} `;
  };
  return root ? wordsIn(root).trim().replace(/\s+/g, ' ') : '';
}
