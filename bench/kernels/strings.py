def main():
    seed, letters = 7, []
    for _ in range(6000000):
        seed = (seed * 1103 + 12345) % 1000003
        letters.append(' ' if seed % 6 == 0 else chr(ord('a') + seed % 3))
    text = ''.join(letters)
    palindromes = found = start = 0
    for i, letter in enumerate(text):
        if letter == ' ':
            word = text[start:i]
            if word == word[::-1]:
                palindromes += 1
            if 'abc' in word:
                found += 1
            start = i + 1
    print(palindromes, found)


main()
