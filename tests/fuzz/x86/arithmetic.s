.set N, (1<<3)|'a'
.text; .globl _main
_main: pushq %rbp; movq %rsp, %rbp; subq $16, %rsp; call _read_int@PLT
movabsq $0x7fffffffffffffff, %rcx; imulq $N, %rcx, %rdx; cqto; idivq %rcx; mulb %cl
movw %dx, -3(%rbp); movsbl -3(%rbp), %esi; sarl %cl, %esi; rolb $3, %ah; adcq %rsi, %rax; xchgq %rax, -16(%rbp)
testb $1, %sil; cmovne %rsi, %rcx; setge %al; movzbq %al, %rax; notq %rax; negl %eax
xorl %edx, %edx; leaq table(%rip), %rcx; jmp *(%rcx,%rdx,8) /* a table */
done: leave; ret
.section .rodata
.p2align 3
table: .quad done, _main
.asciz "a\x41\n"; .zero 3; .comm c, 8
