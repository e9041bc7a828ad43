/* npn.manifest makes UTF-8 the code page of the process, so the arguments, the environment and the
 * paths of the C library are in UTF-8. */
#include "cli/system/system.h"

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <signal.h>
#include <stdlib.h>
#include <windows.h>

static UINT console_page;
static void (*on_interrupt)(int);

static void restore_console(void)
{
    SetConsoleOutputCP(console_page);
}

void system_start(void)
{
    _setmode(fileno(stdin), _O_BINARY);
    _setmode(fileno(stdout), _O_BINARY);
    _setmode(fileno(stderr), _O_BINARY);
    console_page = GetConsoleOutputCP();
    if (SetConsoleOutputCP(CP_UTF8))
        atexit(restore_console);
}

/* A console that is being closed ends the process when this returns, or after some seconds. */
static BOOL WINAPI on_console_event(DWORD event)
{
    restore_console();
    on_interrupt(SIGINT);
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT)
        Sleep(INFINITE);
    return TRUE;
}

void system_catch_interrupts(void (*handler)(int))
{
    on_interrupt = handler;
    SetConsoleCtrlHandler(on_console_event, TRUE);
}

void system_survive_closed_pipes(void)
{
}

int system_terminal_width(void)
{
    CONSOLE_SCREEN_BUFFER_INFO screen;
    return GetConsoleScreenBufferInfo(GetStdHandle(STD_ERROR_HANDLE), &screen) ? screen.dwSize.X
                                                                               : 0;
}

const char *system_temporary_folder(void)
{
    const char *folder = getenv("TEMP");
    return folder != NULL && folder[0] != '\0' ? folder : ".";
}

descriptor_folder system_descriptors_in(const char *folder)
{
    (void)folder;
    return NO_DESCRIPTORS;
}

int system_copy_descriptor(int descriptor)
{
    return _dup(descriptor);
}
#endif
