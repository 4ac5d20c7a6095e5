/* Lockstep for C99. Build with `pkg-config --cflags --libs lockstep`. docs/embedding.md explains it.
 *
 * Who owns what:
 * - A pointer that is returned to you is yours to free, unless it is to const. One to const is borrowed, and lasts as
 * long as the object that you got it from.
 * - A function borrows its arguments and copies what it keeps, unless its comment says that it takes them. What it
 * takes it frees, even if it fails.
 * - Every `_free` accepts NULL.
 *
 * A function that can fail returns NULL or false. Then it sets `*error`, if it has that parameter and you pass one.
 * Text is UTF-8. No C++ exception leaves the library, and a callback must not leave by `longjmp`.
 * Threads may share values and programs. A VM is for one thread at a time, unless a comment says otherwise. */
#ifndef LOCKSTEP_LOCKSTEP_H
#define LOCKSTEP_LOCKSTEP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef struct lockstep_value lockstep_value;
typedef struct lockstep_error lockstep_error;
typedef struct lockstep_options lockstep_options;
typedef struct lockstep_program lockstep_program;
typedef struct lockstep_vm lockstep_vm;

/* Such as "1.1.0". */
const char* lockstep_version(void);

/* ---- Values. A value never changes. Making one fails if memory runs out, or if it would nest more than 200 deep. */

/* Later releases may add kinds at the end. */
typedef enum lockstep_kind {
  LOCKSTEP_NONE,
  LOCKSTEP_BOOLEAN,
  LOCKSTEP_INTEGER,
  LOCKSTEP_DOUBLE,
  LOCKSTEP_STRING,
  LOCKSTEP_LIST,
  LOCKSTEP_TUPLE,
  LOCKSTEP_DICTIONARY,
  LOCKSTEP_SET,
  LOCKSTEP_FROZEN_SET,
  LOCKSTEP_HANDLE,  /* Any other value of a script's, which stays in its VM. */
  LOCKSTEP_OPAQUE,  /* An object of the host's. */
  LOCKSTEP_FUNCTION /* A function of the host's. */
} lockstep_kind;

/* A host function. `arguments` is a tuple and `keywords` a dictionary, and both are borrowed until it returns. It
 * returns a value, or else NULL with `*error` set. The VM takes whichever it is. */
typedef lockstep_value* (*lockstep_callback)(void* context, const lockstep_value* arguments,
                                             const lockstep_value* keywords, lockstep_error** error);
/* Is called once, when nothing uses the pointer any more, on the thread that let go of it last. It may be NULL. */
typedef void (*lockstep_release)(void* pointer);

lockstep_value* lockstep_none(void);
lockstep_value* lockstep_boolean(bool truth);
lockstep_value* lockstep_integer(int64_t integer);
lockstep_value* lockstep_double(double real);
lockstep_value* lockstep_string(const char* text);
lockstep_value* lockstep_string_of_size(const char* text, size_t size);
/* A list, tuple, dictionary, set or frozen set. A dictionary's items are its keys and values in turn. It takes the
 * items, but not their array, and fails if any is NULL. So calls can be nested, with one check at the end. */
lockstep_value* lockstep_container(lockstep_kind kind, lockstep_value* const* items, size_t count);
/* A script can hold it and pass it back, but sees only its name. If this fails, it calls `release`. */
lockstep_value* lockstep_opaque(const char* name, void* pointer, lockstep_release release);
/* If this fails, it calls `release`. */
lockstep_value* lockstep_function(const char* name, lockstep_callback callback, void* context,
                                  lockstep_release release);
/* This takes the same short time for any value. */
lockstep_value* lockstep_value_copy(const lockstep_value* value);
void lockstep_value_free(lockstep_value* value);

/* NULL counts as None. */
lockstep_kind lockstep_value_kind(const lockstep_value* value);
/* These fail if the value is NULL or of another kind. An integer is also a double, if one holds it exactly. */
bool lockstep_as_boolean(const lockstep_value* value, bool* truth);
bool lockstep_as_integer(const lockstep_value* value, int64_t* integer);
bool lockstep_as_double(const lockstep_value* value, double* real);
/* A zero byte follows it, and it may hold others. `size` may be NULL. */
const char* lockstep_as_string(const lockstep_value* value, size_t* size);
/* It fails unless the value was made with that name. */
bool lockstep_as_opaque(const lockstep_value* value, const char* name, void** pointer);
/* Of a container, counted as `lockstep_container` does. Anything else has none. */
size_t lockstep_item_count(const lockstep_value* value);
/* NULL if there is no such item. */
const lockstep_value* lockstep_item(const lockstep_value* value, size_t index);
/* Of a dictionary: the value whose key is that string, or NULL. */
const lockstep_value* lockstep_lookup(const lockstep_value* value, const char* key);
bool lockstep_value_equal(const lockstep_value* left, const lockstep_value* right);
/* A string that shows the value as Python's `repr` would. */
lockstep_value* lockstep_value_show(const lockstep_value* value);

/* ---- Errors. Making one never fails: at worst it becomes the error "memory". */

/* For a host function: an exception that the script can catch. If the script has no class of that name, the new class
 * derives from `base`, or if that is NULL from Exception. */
lockstep_error* lockstep_error_raise(const char* class_name, const char* base, const char* message);
/* For a host function: this ends the run with the kind "host". */
lockstep_error* lockstep_error_stop(const char* message);
/* For a host function: its result will come later, through `lockstep_vm_resume`. */
lockstep_error* lockstep_error_pause(void);
void lockstep_error_free(lockstep_error* error);

/* As on the command line, or "host", "deadline", "output" or "paused". */
const char* lockstep_error_kind(const lockstep_error* error);
const char* lockstep_error_message(const lockstep_error* error);
/* Lines and columns count from 1, and are 0 if unknown. */
typedef struct lockstep_place {
  const char* file;
  uint32_t line;
  uint32_t column;
} lockstep_place;
lockstep_place lockstep_error_place(const lockstep_error* error);
/* Of an exception, its class and what `str` gives for it. Otherwise NULL. */
const char* lockstep_error_class(const lockstep_error* error);
const char* lockstep_error_text(const lockstep_error* error);
/* Whether it is an exception of that class, or of one derived from it. */
bool lockstep_error_is(const lockstep_error* error, const char* class_name);
/* The function of a call that was in progress, innermost first, or NULL after the last. `called_at` may be NULL. */
const char* lockstep_error_call(const lockstep_error* error, size_t index, lockstep_place* called_at);
/* A string that shows it as the command line would. Given the source, which may be NULL, it quotes the line at fault.
 */
lockstep_value* lockstep_error_show(const lockstep_error* error, const char* source, size_t size);
/* The next of those that `lockstep_find_errors` gave, or NULL. */
const lockstep_error* lockstep_error_next(const lockstep_error* error);

/* ---- Programs. */

/* The language is one that `--lang` takes. If it is NULL, it comes from the text and the file's name. */
lockstep_options* lockstep_options_new(const char* language, const char* file_name, lockstep_error** error);
/* A module that python may import, by its dotted name. */
bool lockstep_options_add_module(lockstep_options* options, const char* name, const char* source, size_t size);
/* A name that the host will define. Python needs only those that would hide a built-in. */
bool lockstep_options_add_name(lockstep_options* options, const char* name);
/* A function that the host will define. Only the other languages need this. */
bool lockstep_options_add_function(lockstep_options* options, const char* name, size_t parameters);
void lockstep_options_free(lockstep_options* options);

/* In these three, `options` may be NULL. */
lockstep_program* lockstep_program_compile(const char* source, size_t size, const lockstep_options* options,
                                           lockstep_error** error);
/* The contents of a `.bc` file. */
uint8_t* lockstep_bytecode_compile(const char* source, size_t size, const lockstep_options* options,
                                   size_t* bytecode_size, lockstep_error** error);
/* The first of up to 20, or NULL if there are none. They include the places where a run would stop at a name that
 * nothing defines, or at what Lockstep lacks. */
lockstep_error* lockstep_find_errors(const char* source, size_t size, const lockstep_options* options);
void lockstep_bytecode_free(uint8_t* bytecode);

/* Safe on any bytes. */
lockstep_program* lockstep_program_load(const uint8_t* bytecode, size_t size, lockstep_error** error);
/* A list of dictionaries, with the keys "name", "is_function", "parameters", "takes_more" and "documentation". */
lockstep_value* lockstep_program_definitions(const lockstep_program* program);
/* A list of the names that it uses and does not define. */
lockstep_value* lockstep_program_needs(const lockstep_program* program);
/* Its VMs may outlive it. */
void lockstep_program_free(lockstep_program* program);

/* ---- Running. A host function may call, get and set. Its values and errors may outlive the VM. */

lockstep_vm* lockstep_vm_new(const lockstep_program* program);
/* Not from one of its own callbacks. */
void lockstep_vm_free(lockstep_vm* vm);

/* Runs the program from the start, and gives its last value. `arguments` is a list of integers, or NULL. */
lockstep_value* lockstep_vm_run(lockstep_vm* vm, const lockstep_value* arguments, lockstep_error** error);
/* `arguments` is a list or a tuple, and `keywords` a dictionary. Either may be NULL. */
lockstep_value* lockstep_vm_call(lockstep_vm* vm, const char* function, const lockstep_value* arguments,
                                 const lockstep_value* keywords, lockstep_error** error);
lockstep_value* lockstep_vm_call_handle(lockstep_vm* vm, const lockstep_value* function,
                                        const lockstep_value* arguments, const lockstep_value* keywords,
                                        lockstep_error** error);
/* Goes on with a run that failed with "paused". It takes what the host function would have given, or two NULLs if the
 * run paused for fuel. Any thread may call this, even before the one that was running has returned. */
lockstep_value* lockstep_vm_resume(lockstep_vm* vm, lockstep_value* result, lockstep_error* failure,
                                   lockstep_error** error);
/* Ends a paused run where it is. */
void lockstep_vm_cancel(lockstep_vm* vm);
bool lockstep_vm_is_paused(const lockstep_vm* vm);

/* Supplies a name that the program needs, for this run and all later ones. It takes the value. */
bool lockstep_vm_define(lockstep_vm* vm, const char* name, lockstep_value* value, lockstep_error** error);
lockstep_value* lockstep_vm_get(lockstep_vm* vm, const char* variable, lockstep_error** error);
/* It takes the value. */
bool lockstep_vm_set(lockstep_vm* vm, const char* variable, lockstep_value* value, lockstep_error** error);

/* Stops the run in progress, or else the next one. Any thread may call these two. */
void lockstep_vm_interrupt(lockstep_vm* vm);
void lockstep_vm_clear_interrupt(lockstep_vm* vm);
/* Gives back all the memory that it can, while it is idle or waits for a host function. */
void lockstep_vm_trim(lockstep_vm* vm);

typedef enum lockstep_measure {
  LOCKSTEP_FUEL_USED,
  LOCKSTEP_PEAK_HEAP,
  LOCKSTEP_OUTPUT_WRITTEN,
  LOCKSTEP_MEMORY_HELD /* Now. The others are of the latest run or call. */
} lockstep_measure;
uint64_t lockstep_vm_usage(const lockstep_vm* vm, lockstep_measure measure);

/* ---- Settings. These fail while the VM is running or paused. A `context` must last as long as its handler is set, and
 * a handler that is NULL removes the last one. */

/* docs/limits.md gives their defaults. */
typedef enum lockstep_limit {
  LOCKSTEP_FUEL,
  LOCKSTEP_MAX_HEAP,
  LOCKSTEP_MAX_DEPTH,
  LOCKSTEP_DEADLINE_NANOSECONDS,
  LOCKSTEP_MAX_OUTPUT,
  LOCKSTEP_PAUSE_AFTER,
  LOCKSTEP_MAX_VALUE_SIZE,
  LOCKSTEP_MAX_CALL_BACKS
} lockstep_limit;
#define LOCKSTEP_UNLIMITED UINT64_MAX
bool lockstep_vm_set_limit(lockstep_vm* vm, lockstep_limit limit, uint64_t amount);

/* The stream is 1 for output and 2 for errors. A handler that returns false ends the run with "io". */
bool lockstep_vm_on_write(lockstep_vm* vm, bool (*handler)(void* context, int stream, const char* text, size_t size),
                          void* context);
/* Each run reads it from its start. */
bool lockstep_vm_set_input(lockstep_vm* vm, const char* text, size_t size);
/* Gives python a string: the next line with its newline, or at the end an empty one. The VM takes it. NULL ends the run
 * with "io". */
bool lockstep_vm_on_read_line(lockstep_vm* vm, lockstep_value* (*handler)(void* context), void* context);
/* Gives nanoseconds: since 1970 for clock 0, on one that never goes back for 1, and of the processor's time for 2. */
bool lockstep_vm_on_clock(lockstep_vm* vm, int64_t (*handler)(void* context, int clock), void* context);
/* Is called after every few thousand units of fuel. It may interrupt. */
bool lockstep_vm_on_safepoint(lockstep_vm* vm, void (*handler)(void* context), void* context);
bool lockstep_vm_set_seed(lockstep_vm* vm, uint64_t seed);
bool lockstep_vm_allow_sleep(lockstep_vm* vm, bool is_allowed);
/* Compiles what is hot to machine code. It also fails where there can be none, and the VM goes on as it was. */
bool lockstep_vm_use_native(lockstep_vm* vm);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
