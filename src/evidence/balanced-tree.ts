/** Builds a balanced tree from the left. It holds one unfinished node a level, however many leaves there are. */
export class BalancedTree<Node> {
  constructor(
    private readonly width: number,
    private readonly join: (children: Node[]) => Node,
    private readonly levels: Node[][] = [[]],
  ) {}

  copy(): BalancedTree<Node> {
    return new BalancedTree(
      this.width,
      this.join,
      this.levels.map((level) => [...level]),
    );
  }

  add(node: Node, level = 0): void {
    if (this.levels[level]?.length === this.width) this.fold(level);
    (this.levels[level] ??= []).push(node);
  }

  /** Finishes the tree, and returns the children of its root. */
  top(): Node[] {
    for (let level = 0; level < this.levels.length - 1; level++) this.fold(level);
    return this.levels.at(-1)!;
  }

  private fold(level: number): void {
    this.add(this.join(this.levels[level]!.splice(0)), level + 1);
  }
}
