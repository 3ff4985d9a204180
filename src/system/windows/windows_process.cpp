#include "system/system.h"
#include "system/windows/win32.h"

#include <algorithm>
#include <malloc.h>
#include <thread>
#include <tlhelp32.h>

namespace lb {
namespace {

DWORD idOfParent() {
    const OwnedHandle processes(CreateToolhelp32Snapshot(TH32CS_SNAPPROCESS, 0));
    PROCESSENTRY32W entry{.dwSize = sizeof entry};
    for (BOOL isValid = Process32FirstW(processes.get(), &entry); isValid;
         isValid = Process32NextW(processes.get(), &entry))
        if (entry.th32ProcessID == GetCurrentProcessId())
            return entry.th32ParentProcessID;
    return 0;
}

OwnedHandle jobOfThisProcess() {
    OwnedHandle job(CreateJobObjectW(nullptr, nullptr));
    AssignProcessToJobObject(job.get(), GetCurrentProcess());
    return job;
}

} // namespace

void returnFreeMemory() {
    _heapmin();
}

bool hasMemoryLimit() {
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    return QueryInformationJobObject(nullptr, JobObjectExtendedLimitInformation, &limits, sizeof limits, nullptr) &&
           (limits.BasicLimitInformation.LimitFlags &
            (JOB_OBJECT_LIMIT_PROCESS_MEMORY | JOB_OBJECT_LIMIT_JOB_MEMORY)) != 0;
}

// Windows gives them only to accounts with a special right.
void preferLargePages() {}

// A job of the parent's could end its children too, but also the browser or the Explorer that it has opened.
void tieToParent() {
    SetErrorMode(GetErrorMode() | SEM_NOGPFAULTERRORBOX);
    std::thread([] {
        const OwnedHandle parent(OpenProcess(SYNCHRONIZE, FALSE, idOfParent()));
        // If the parent has ended already, the first write to its pipe fails instead.
        if (parent && WaitForSingleObject(parent.get(), INFINITE) == WAIT_OBJECT_0)
            TerminateProcess(GetCurrentProcess(), 1);
    }).detach();
}

void limitMemory(qint64 bytes) {
    static const OwnedHandle job = jobOfThisProcess(); // A process can never leave a job, so it has one for good.
    MEMORYSTATUSEX machine{.dwLength = sizeof machine};
    GlobalMemoryStatusEx(&machine);
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_PROCESS_MEMORY;
    limits.ProcessMemoryLimit = std::min<SIZE_T>(SIZE_T(bytes), machine.ullTotalPhys / 4 * 3);
    SetInformationJobObject(job.get(), JobObjectExtendedLimitInformation, &limits, sizeof limits);
}

} // namespace lb
