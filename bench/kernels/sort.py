def quick(a, left, right):
    if right - left < 12:
        return
    i, j = left, right
    pivot = a[(left + right) // 2]
    while i <= j:
        while a[i] < pivot:
            i += 1
        while a[j] > pivot:
            j -= 1
        if i <= j:
            a[i], a[j] = a[j], a[i]
            i += 1
            j -= 1
    quick(a, left, j)
    quick(a, i, right)


def main():
    n, seed, a = 700000, 1, []
    for _ in range(n):
        seed = (seed * 1103 + 12345) % 1000003
        a.append(seed)
    quick(a, 0, n - 1)
    for i in range(1, n):
        key = a[i]
        j = i - 1
        while j >= 0 and a[j] > key:
            a[j + 1] = a[j]
            j -= 1
        a[j + 1] = key
    total = 0
    for value in a:
        total = (total * 31 + value) % 1000003
    print(total)


main()
