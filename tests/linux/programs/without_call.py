"""without_call.py NAME COMMAND...: runs a command as on a kernel that lacks one system call."""

import ctypes
import errno
import os
import platform
import struct
import sys

NUMBERS = {"seccomp": {"x86_64": 317, "aarch64": 277}[platform.machine()], "pidfd_getfd": 438}
LOAD, JUMP_IF_EQUAL, RETURN = 0x20, 0x15, 0x06
FAIL, ALLOW = 0x00050000, 0x7FFF0000
PR_SET_SECCOMP, PR_SET_NO_NEW_PRIVS, MODE_FILTER = 22, 38, 2

steps = [(LOAD, 0, 0, 0), (JUMP_IF_EQUAL, 0, 1, NUMBERS[sys.argv[1]]),
         (RETURN, 0, 0, FAIL | errno.ENOSYS), (RETURN, 0, 0, ALLOW)]
code = ctypes.create_string_buffer(b"".join(struct.pack("HBBI", *step) for step in steps))
prctl = ctypes.CDLL(None).prctl
assert prctl(PR_SET_NO_NEW_PRIVS, *map(ctypes.c_ulong, (1, 0, 0, 0))) == 0
assert prctl(PR_SET_SECCOMP, ctypes.c_ulong(MODE_FILTER),
             struct.pack("HP", len(steps), ctypes.addressof(code))) == 0
os.execv(sys.argv[2], sys.argv[2:])
