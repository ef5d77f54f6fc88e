moves = 0


def fibonacci(n):
    return n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)


def hanoi(discs, source, target, spare):
    global moves
    if discs > 0:
        hanoi(discs - 1, source, spare, target)
        moves += 1
        hanoi(discs - 1, spare, target, source)


def main():
    hanoi(22, 1, 2, 3)
    print(fibonacci(35), moves)


main()
