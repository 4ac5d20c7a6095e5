import { type HierarchyNode, stratify, tree } from "d3-hierarchy";
import { html, svg } from "../dom.ts";
import type { TreeNode } from "../engine/protocol.ts";
import type { Tie } from "./pointing.ts";
import type { Drawing } from "./stage.ts";

// In tenths of the font's size, so that a picture grows with the text around it. The font is monospaced.
const characterWidth = 6.1;
const boxHeight = 19;
const levelHeight = 38;
const gap = 8;

function widthOf({ data }: HierarchyNode<TreeNode>): number {
  return Math.max(boxHeight, [...data.label].length * characterWidth + 12);
}

function picture(root: HierarchyNode<TreeNode>, ties: Tie[]): SVGElement {
  const placed = tree<TreeNode>()
    .nodeSize([1, levelHeight])
    .separation((a, b) => (widthOf(a) + widthOf(b)) / 2 + gap)(root);
  const nodes = placed.descendants();
  const left = Math.min(...nodes.map((node) => node.x - widthOf(node) / 2)) - 2;
  const width = Math.max(...nodes.map((node) => node.x + widthOf(node) / 2)) + 2 - left;
  const height = placed.height * levelHeight + boxHeight + 4;
  const drawing = svg("svg", { class: "tree", viewBox: `${left} -2 ${width} ${height}` });
  drawing.style.width = `${width / 10}em`;
  drawing.style.minWidth = `${width / 13}em`;

  for (const { source, target } of placed.links()) {
    const middle = (source.y + boxHeight + target.y) / 2;
    drawing.append(
      svg("path", {
        d: `M${source.x},${source.y + boxHeight}C${source.x},${middle} ${target.x},${middle} ${target.x},${target.y}`,
      }),
    );
  }
  placed.eachBefore((node) => {
    const { kind, label, position } = node.data;
    const isLeaf = kind === "literal" || kind === "reference";
    const box = svg(
      "g",
      { class: kind, transform: `translate(${node.x},${node.y})` },
      svg("rect", { x: -widthOf(node) / 2, width: widthOf(node), height: boxHeight, rx: isLeaf ? boxHeight / 2 : 4 }),
      svg("text", { y: boxHeight / 2 }, label),
    );
    drawing.append(box);
    ties.push([box, position]);
  });
  return drawing;
}

export function drawTree(nodes: TreeNode[]): Drawing {
  const root = stratify<TreeNode>()
    .id((_, index) => String(index))
    .parentId(({ parent }) => (parent === null ? null : String(parent)))(nodes);
  // Side by side under one root, a program's top-level forms would be far too wide.
  const parts = root.data.label === "program" && root.children ? root.children.map((child) => child.copy()) : [root];
  const ties: Tie[] = [];
  return { elements: [html("div", "forest", ...parts.map((part) => picture(part, ties)))], ties };
}
