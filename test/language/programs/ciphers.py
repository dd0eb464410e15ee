"""Classical ciphers, a checksum and toy RSA."""

import random
import string
from collections import Counter
from itertools import cycle

LETTERS = string.ascii_lowercase


def caesar(text, shift):
    moved = LETTERS[shift:] + LETTERS[:shift]
    return text.translate(str.maketrans(LETTERS + LETTERS.upper(), moved + moved.upper()))


def crack(text):
    (commonest, _), *_ = Counter(filter(str.isalpha, text.lower())).most_common()
    return caesar(text, (ord("e") - ord(commonest)) % 26)


def xor(data, key):
    return bytes(a ^ b for a, b in zip(data, cycle(key)))


def base64(data):
    alphabet = string.ascii_uppercase + LETTERS + string.digits + "+/"
    bits = "".join(f"{byte:08b}" for byte in data)
    text = "".join(alphabet[int(bits[at : at + 6].ljust(6, "0"), 2)] for at in range(0, len(bits), 6))
    return text + "=" * (-len(text) % 4)


def crc32(data):
    crc = 0xFFFFFFFF
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ 0xEDB88320 & -(crc & 1)
    return ~crc & 0xFFFFFFFF


def probable_prime(bits):
    while True:
        n = random.getrandbits(bits) | 1 << bits - 1 | 1
        if all(pow(random.randrange(2, n - 1), n - 1, n) == 1 for _ in range(5)):
            return n


message = "Meet me here, beneath the green tree!"
print(caesar(message, 11), crack(caesar(message, 11)), sep="\n")
secret = xor("señal €".encode(), b"key")
print(secret, secret.hex(" "), xor(secret, b"key").decode(), base64(secret), f"{crc32(secret):#010x}")

random.seed(2024)
p, q = probable_prime(80), probable_prime(80)
private = pow(65537, -1, (p - 1) * (q - 1))
cipher = pow(int.from_bytes(b"attack at dawn", "big"), 65537, p * q)
plain = pow(cipher, private, p * q)
print(f"{p * q:_}", hex(cipher), plain.to_bytes((plain.bit_length() + 7) // 8, "big"), sep="\n")
