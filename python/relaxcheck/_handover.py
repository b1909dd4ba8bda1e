"""The solver as the program starts it: it hands its two pipes to the Python process that holds the step, and ends."""

import socket
import sys

if __name__ == "__main__":
    socket.send_fds(socket.socket(fileno=int(sys.argv[1])), [b"."], [0, 1])
