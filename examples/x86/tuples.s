# (let ([t (vector 42)]) (vector-ref (vector-ref (vector t t) 1) 0)), with `t` on the root stack while it collects.
	.globl main
main:
	pushq %rbp
	movq %rsp, %rbp
	movq $65536, %rdi
	movq $65536, %rsi
	callq initialize
	movq rootstack_begin(%rip), %r15
	movq $0, 0(%r15)
	addq $8, %r15

	movq free_ptr(%rip), %r11
	addq $16, free_ptr(%rip)
	movq $3, 0(%r11)
	movq $42, 8(%r11)
	movq %r11, -8(%r15)

	movq %r15, %rdi
	movq $24, %rsi
	callq collect
	movq free_ptr(%rip), %r11
	addq $24, free_ptr(%rip)
	movq $389, 0(%r11)
	movq -8(%r15), %rax
	movq %rax, 8(%r11)
	movq %rax, 16(%r11)

	movq 16(%r11), %r11
	movq 8(%r11), %rax
	subq $8, %r15
	popq %rbp
	retq
