# (+ (read) (read)), with a bug: the first number waits in a caller-saved register.
	.globl main
main:
	pushq %rbp
	movq %rsp, %rbp
	callq read_int
	movq %rax, %rcx
	callq read_int
	addq %rcx, %rax
	popq %rbp
	retq
# input: 10 32
