/** Markdown as elements. No text is ever parsed as HTML, so a tag in it stays text. */
import { Lexer, type MarkedToken, type Token, type Tokens } from 'marked';
import { h, type ComponentChild, type VNode } from 'preact';

/** `diagram` stands in for the Mermaid source of the block diagram. */
export function Markdown({ text, diagram }: { text: string; diagram: VNode }): VNode {
  const all = (tokens: readonly Token[]): ComponentChild[] =>
    tokens.map((token) => one(token as MarkedToken));
  const row = (cells: readonly Tokens.TableCell[]): VNode => (
    <tr>{cells.map(({ header, tokens }) => h(header ? 'th' : 'td', {}, all(tokens)))}</tr>
  );

  function one(token: MarkedToken): ComponentChild {
    switch (token.type) {
      case 'heading':
        // The page has its own first level.
        return h(`h${Math.min(token.depth + 1, 6)}`, {}, all(token.tokens));
      case 'paragraph':
        return <p>{all(token.tokens)}</p>;
      case 'strong':
      case 'em':
      case 'blockquote':
        return h(token.type, {}, all(token.tokens));
      case 'list':
        return h(token.ordered ? 'ol' : 'ul', {}, all(token.items));
      case 'list_item':
        return <li>{all(token.tokens)}</li>;
      case 'table':
        return (
          <div class="table">
            <table>
              <thead>{row(token.header)}</thead>
              <tbody>{token.rows.map(row)}</tbody>
            </table>
          </div>
        );
      case 'code':
        return token.lang === 'mermaid' ? diagram : <pre>{token.text}</pre>;
      case 'codespan':
        return <code>{token.text}</code>;
      case 'link':
      case 'text':
        return token.tokens === undefined ? token.text : all(token.tokens);
      case 'escape':
        return token.text;
      case 'html':
        return /^<!--(?:(?!-->)[^])*-->\s*$/.test(token.raw) ? null : token.raw;
      default:
        return token.raw;
    }
  }
  return <article class="sheet">{all(Lexer.lex(text))}</article>;
}
