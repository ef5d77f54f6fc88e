def main():
    count, held, numbers = int(input()), 4321, []
    for _ in range(count):
        held = (held * 421 + 1663) % 1000003
        numbers.append(held)
    for last in range(count - 1, 0, -1):
        for k in range(last):
            if numbers[k] > numbers[k + 1]:
                numbers[k], numbers[k + 1] = numbers[k + 1], numbers[k]
    check = 0
    for number in numbers:
        check = (check * 7 + number) % 99991
    print(check)


main()
