// mandelscope.com, which a shell prefers to mandelscope.exe. A shell waits only for a console program, so this is one:
// it runs the .exe of its own name with the same arguments and streams, and ends as that does.
#include <stdio.h>
#include <wchar.h>
#include <windows.h>

enum { MOST_LETTERS = 32767, STATUS_FAILED = 1 };

// The .exe gets the event too, and decides.
static BOOL WINAPI leave_to_program(DWORD event) {
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) Sleep(INFINITE);
    return TRUE;
}

// Whoever kills this process means the program.
static void end_with_us(HANDLE process) {
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {.BasicLimitInformation.LimitFlags =
                                                       JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE};
    HANDLE job = CreateJobObjectW(NULL, NULL);
    if (job && SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits))
        AssignProcessToJobObject(job, process);
}

int main(void) {
    wchar_t program[MOST_LETTERS];
    DWORD length = GetModuleFileNameW(NULL, program, MOST_LETTERS), status = STATUS_FAILED;
    if (length < 3 || _wcsicmp(program + length - 3, L"com") != 0) return STATUS_FAILED; // it would run itself for ever
    wmemcpy(program + length - 3, L"exe", 3);
    STARTUPINFOW startup = {.cb = sizeof startup,
                            .dwFlags = STARTF_USESTDHANDLES,
                            .hStdInput = GetStdHandle(STD_INPUT_HANDLE),
                            .hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE),
                            .hStdError = GetStdHandle(STD_ERROR_HANDLE)};
    PROCESS_INFORMATION process;
    SetConsoleCtrlHandler(leave_to_program, TRUE);
    if (!CreateProcessW(program, GetCommandLineW(), NULL, NULL, TRUE, 0, NULL, NULL, &startup, &process)) {
        fputs("mandelscope: cannot start mandelscope.exe, which belongs beside mandelscope.com\n", stderr);
        return STATUS_FAILED;
    }
    end_with_us(process.hProcess);
    WaitForSingleObject(process.hProcess, INFINITE);
    GetExitCodeProcess(process.hProcess, &status);
    return (int)status;
}
