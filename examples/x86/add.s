# (+ (read) 32), as a compiler might write it.
	.globl main
main:
	pushq %rbp
	movq %rsp, %rbp
	callq read_int
	addq $32, %rax
	popq %rbp
	retq
# input: 10
