from __future__ import annotations

import random
from collections.abc import MutableMapping
from dataclasses import dataclass


@dataclass
class Node:
    key: int
    value: object
    left: Node | None = None
    right: Node | None = None
    height: int = 1


def height(node):
    return getattr(node, "height", 0)


def rotate(node, up, down):
    child = getattr(node, up)
    setattr(node, up, getattr(child, down))
    setattr(child, down, node)
    for each in node, child:
        each.height = 1 + max(height(each.left), height(each.right))
    return child


def balance(node):
    node.height = 1 + max(height(node.left), height(node.right))
    for heavy, light in ("left", "right"), ("right", "left"):
        child = getattr(node, heavy)
        if height(child) - height(getattr(node, light)) > 1:
            if height(getattr(child, light)) > height(getattr(child, heavy)):
                setattr(node, heavy, rotate(child, light, heavy))
            return rotate(node, heavy, light)
    return node


def walk(node):
    if node is not None:
        yield from walk(node.left)
        yield node
        yield from walk(node.right)


class Tree(MutableMapping):
    root = None

    def __setitem__(self, key, value):
        def insert(node):
            if not node:
                return Node(key, value)
            if key < node.key:
                node.left = insert(node.left)
            elif key > node.key:
                node.right = insert(node.right)
            else:
                node.value = value
            return balance(node)

        self.root = insert(self.root)

    def __getitem__(self, key):
        node = self.root
        while node and node.key != key:
            node = (node.left, node.right)[key > node.key]
        if node is None:
            raise KeyError(key)
        return node.value

    def __delitem__(self, key):
        kept = [pair for pair in self.items() if pair[0] != key]
        del self.root
        self.update(kept)

    def __iter__(self):
        return (node.key for node in walk(self.root))

    def __len__(self):
        return sum(1 for _ in self)


random.seed(12)
tree = Tree()
for key in random.sample(range(100), 20):
    tree[key] = hex(key)
print(list(tree), tree.root.height, tree.get(-1, "none"), tree.popitem(), len(tree))
print(tree.root.left.left, tree == dict(tree), tree.keys() & range(50))
