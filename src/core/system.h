/* All that libnpngm does differently on Linux, macOS and Windows. It opens no file, so files and
 * locales are left to io/base/system/, and the terminal and signals to cli/system/. */
#ifndef NPN_CORE_SYSTEM_H
#define NPN_CORE_SYSTEM_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* In bytes; UINT64_MAX if it is not known. */
uint64_t npn_physical_memory(void);

/* The bytes that the process may map, whether it touches them or not; UINT64_MAX for any number. */
uint64_t npn_mapping_limit(void);

/* Whether so many bytes more could be mapped just now. */
bool npn_can_map(size_t bytes);

/* Asks for large pages behind a large block, where the system has them. */
void npn_advise_large_pages(void *block, size_t bytes);

/* Those on which the process may run; at least 1. */
size_t npn_core_count(void);

/* Starts a thread that takes no signal, so that the host's handlers run on the host's threads. */
bool npn_start_thread(pthread_t *thread, void *(*work)(void *), void *argument);

/* A function that is declared weak, or NULL if no loaded library has it. Only ELF's loader finds
 * out by itself; elsewhere this is a slow search. */
#ifdef __ELF__
#define NPN_IF_LOADED(function) (function)
#else
#define NPN_IF_LOADED(function) ((__typeof__(&(function)))npn_find_function(#function))
void (*npn_find_function(const char *name))(void);
#endif

#endif
