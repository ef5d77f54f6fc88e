import sys


def main():
    for _ in range(int(sys.stdin.readline())):
        print(2 * int(sys.stdin.readline()))


main()
