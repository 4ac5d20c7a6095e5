#lang python
error = OSError(99999, "Odd failure")
print(error, error.errno, error.strerror)  # expect: [Errno 99999] Odd failure 99999 Odd failure
print(FileNotFoundError("plain"), FileNotFoundError("plain").errno, IOError is OSError)  # expect: plain None True
print(FileNotFoundError(2, "No such file or directory", "data.txt"))
# expect: [Errno 2] No such file or directory: 'data.txt'
