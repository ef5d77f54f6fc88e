class Node:
    __slots__ = ('key', 'left', 'right')

    def __init__(self, key):
        self.key = key
        self.left = self.right = None


def add(root, key):
    fresh = Node(key)
    if root is None:
        return fresh
    at = root
    while True:
        if key < at.key:
            if at.left is None:
                at.left = fresh
                return root
            at = at.left
        elif at.right is None:
            at.right = fresh
            return root
        else:
            at = at.right


def holds(at, key):
    while at is not None and at.key != key:
        at = at.left if key < at.key else at.right
    return at is not None


def height(at):
    return 0 if at is None else max(height(at.left), height(at.right)) + 1


def main():
    root, seed = None, 3
    for _ in range(200000):
        seed = (seed * 1103 + 12345) % 1000003
        root = add(root, seed)
    hits = sum(holds(root, 2 * i) for i in range(1, 500001))
    print(hits, height(root))


main()
