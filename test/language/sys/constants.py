import sys

print(sys.maxsize, sys.maxunicode, sys.byteorder)
print(sys.version_info >= (3, 8), sys.version_info.major, sys.version_info[0], sys.version[:2])
print(sys.float_info.max, sys.float_info.min, sys.float_info.epsilon, sys.float_info.dig)
print(sys.intern("a") is sys.intern("a"), sys.modules["sys"] is sys, len(sys.argv))
print(sys.implementation.name, sys.implementation.version == sys.version_info, sys.int_info, sys.hash_info)
