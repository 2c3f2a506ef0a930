// <signal.h>
module libc;

alias SignalFunction = fn void(CInt);

const CInt SIGINT = 2;
const CInt SIGILL = 4;
const CInt SIGABRT = env::WIN32 ? 22 : 6;
const CInt SIGFPE = 8;
const CInt SIGSEGV = 11;
const CInt SIGTERM = 15;

extern fn SignalFunction signal(CInt sig, SignalFunction function);
extern fn CInt raise(CInt signal);

module libc @if(env::LINUX);

const CInt SIGHUP = 1;
const CInt SIGQUIT = 3;
const CInt SIGTRAP = 5;
const CInt SIGIOT = 6;
const CInt SIGBUS = 7;
const CInt SIGKILL = 9;
const CInt SIGUSR1 = 10;
const CInt SIGUSR2 = 12;
const CInt SIGPIPE = 13;
const CInt SIGALRM = 14;
const CInt SIGSTKFLT = 16;
const CInt SIGCHLD = 17;
const CInt SIGCONT = 18;
const CInt SIGSTOP = 19;
const CInt SIGTSTP = 20;
const CInt SIGTTIN = 21;
const CInt SIGTTOU = 22;
const CInt SIGURG = 23;
const CInt SIGXCPU = 24;
const CInt SIGXFSZ = 25;
const CInt SIGVTALRM = 26;
const CInt SIGPROF = 27;
const CInt SIGWINCH = 28;
const CInt SIGIO = 29;
const CInt SIGPOLL = 29;
const CInt SIGPWR = 30;
const CInt SIGSYS = 31;

const CUInt SA_SIGINFO = 0x4;
const CUInt SA_ONSTACK = 0x08000000;
const CUInt SA_RESTART = 0x10000000;
const CUInt SA_RESETHAND = 0x80000000;

alias Sigset_t = ulong[16];
alias SigActionFunction = fn void(CInt, void*, void*);

struct Sigaction
{
	union
	{
		SignalFunction sa_handler;
		SigActionFunction sa_sigaction;
	}
	Sigset_t sa_mask;
	CInt sa_flags;
	void* sa_restorer;
}

struct Stack_t
{
	void* ss_sp;
	CInt ss_flags;
	usz ss_size;
}

extern fn CInt sigaction(CInt signum, Sigaction* action, Sigaction* oldaction);
extern fn CInt sigaltstack(Stack_t* ss, Stack_t* old_ss);
extern fn CInt sigemptyset(Sigset_t* set);
