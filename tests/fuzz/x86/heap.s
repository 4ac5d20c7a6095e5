.globl main
main: pushq %rbp; movq $256, %rdi; movq $64, %rsi; callq initialize
movq rootstack_begin(%rip), %r15; movq $0, (%r15); addq $8, %r15
1: movq free_ptr(%rip), %rax; addq $24, %rax; cmpq fromspace_end(%rip), %rax; jl 2f
movq %r15, %rdi; movq $24, %rsi; callq collect
2: movq free_ptr(%rip), %r11; addq $24, free_ptr(%rip); movq $261, (%r11)
leaq f(%rip), %rax; movq %rax, 8(%r11); movq -8(%r15), %rax; movq %rax, 16(%r11); movq %r11, -8(%r15)
decl count(%rip); jne 1b
movq %r11, %rdi; movq $9, %rsi; callq apply_closure
movq -8(%r15), %rdi; movq $1, %rsi; callq proxy_vec_ref
movq %rax, %rdi; callq print_vector; movq %r15, %rdi; callq print_heap
popq %rbp; retq
f: movq %rsi, %rdi; jmp print_any
.data
count: .long 4
