def main():
    n, modulus = 3400, 1000000007
    weight = [0, 123456789]
    for _ in range(2, n + 1):
        weight.append(weight[-1] * 48271 % modulus)
    paths = [[1] * (n + 1) for _ in range(n + 1)]
    for i in range(1, n + 1):
        for j in range(1, n + 1):
            paths[i][j] = (paths[i - 1][j] * weight[j] + paths[i][j - 1]) % modulus
    print(paths[n][n])


main()
