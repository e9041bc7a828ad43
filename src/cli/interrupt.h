/* Ctrl-C, SIGTERM and SIGHUP. They end the command at once, unless it has asked to put them off. */
#ifndef CLI_INTERRUPT_H
#define CLI_INTERRUPT_H

#include <stdbool.h>

/* Installs the handler. A signal that the parent ignores, as nohup does, stays ignored. */
void interrupt_install(void);

/* While `deferred`, a signal is only noted, for interrupt_pending(). */
void interrupt_defer(bool deferred);

bool interrupt_pending(void);

/* Names a half-written file to remove if a signal ends the command; NULL for none. Borrowed. */
void interrupt_removes(const char *path);

#endif
