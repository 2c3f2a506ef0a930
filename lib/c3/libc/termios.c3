<* Terminal settings, with the layout and numbers of Linux. *>
module libc::termios @if(env::LINUX);
import libc;

constdef T_nldly : char { NL0 = 0, NL1 = 1 }
constdef T_crdly : char { CR0 = 0, CR1 = 1, CR2 = 2, CR3 = 3 }
constdef T_tabdly : char { TAB0 = 0, TAB1 = 1, TAB2 = 2, TAB3 = 3 }
constdef T_bsdly : char { BS0 = 0, BS1 = 1 }
constdef T_vtdly : char { VT0 = 0, VT1 = 1 }
constdef T_ffdly : char { FF0 = 0, FF1 = 1 }
constdef T_csize : char { CS5 = 0, CS6 = 1, CS7 = 2, CS8 = 3 }

constdef Speed : CUInt
{
	B0 = 0, B50 = 1, B75 = 2, B110 = 3, B134 = 4, B150 = 5, B200 = 6, B300 = 7, B600 = 8, B1200 = 9, B1800 = 10,
	B2400 = 11, B4800 = 12, B9600 = 13, B19200 = 14, B38400 = 15, B57600 = 4097, B115200 = 4098, B230400 = 4099,
	B460800 = 4100, B500000 = 4101, B576000 = 4102, B921600 = 4103, B1000000 = 4104, B1152000 = 4105,
	B1500000 = 4106, B2000000 = 4107, B2500000 = 4108, B3000000 = 4109, B3500000 = 4110, B4000000 = 4111,
}

constdef Cc : inline char
{
	VINTR = 0, VQUIT = 1, VERASE = 2, VKILL = 3, VEOF = 4, VTIME = 5, VMIN = 6, VSWTC = 7, VSTART = 8, VSTOP = 9,
	VSUSP = 10, VEOL = 11, VREPRINT = 12, VDISCARD = 13, VWERASE = 14, VLNEXT = 15, VEOL2 = 16,
}

constdef Tcactions : CInt
{
	TCSANOW = 0, TCSADRAIN = 1, TCSAFLUSH = 2, TCOOFF = 0, TCOON = 1, TCIOFF = 2, TCION = 3, TCIFLUSH = 0,
	TCOFLUSH = 1, TCIOFLUSH = 2,
}

bitstruct Tc_iflags : CUInt
{
	bool ignbrk : 0;
	bool brkint : 1;
	bool ignpar : 2;
	bool parmrk : 3;
	bool inpck : 4;
	bool istrip : 5;
	bool inlcr : 6;
	bool igncr : 7;
	bool icrnl : 8;
	bool iuclc : 9;
	bool ixon : 10;
	bool ixany : 11;
	bool ixoff : 12;
	bool imaxbel : 13;
	bool iutf8 : 14;
}

bitstruct Tc_oflags : CUInt
{
	bool opost : 0;
	bool olcuc : 1;
	bool onlcr : 2;
	bool ocrnl : 3;
	bool onocr : 4;
	bool onlret : 5;
	bool ofill : 6;
	bool ofdel : 7;
	T_nldly nldly : 8..8;
	T_crdly crdly : 9..10;
	T_tabdly tabdly : 11..12;
	T_bsdly bsdly : 13..13;
	T_vtdly vtdly : 14..14;
	T_ffdly ffdly : 15..15;
}

bitstruct Tc_cflags : CUInt
{
	T_csize csize : 4..5;
	bool cstopb : 6;
	bool cread : 7;
	bool parenb : 8;
	bool parodd : 9;
	bool hupcl : 10;
	bool clocal : 11;
}

bitstruct Tc_lflags : CUInt
{
	bool isig : 0;
	bool icanon : 1;
	bool xcase : 2;
	bool echo : 3;
	bool echoe : 4;
	bool echok : 5;
	bool echonl : 6;
	bool noflsh : 7;
	bool tostop : 8;
	bool echoctl : 9;
	bool echoprt : 10;
	bool echoke : 11;
	bool flusho : 12;
	bool pendin : 14;
	bool iexten : 15;
	bool extproc : 16;
}

const CInt NCCS = 32;

struct Termios
{
	Tc_iflags c_iflag;
	Tc_oflags c_oflag;
	Tc_cflags c_cflag;
	Tc_lflags c_lflag;
	Cc c_line;
	Cc[NCCS] c_cc;
	Speed c_ispeed;
	Speed c_ospeed;
}

extern fn CInt tcgetattr(Fd fd, Termios* self);
extern fn CInt tcsetattr(Fd fd, Tcactions optional_actions, Termios* self);
extern fn CInt tcsendbreak(Fd fd, CInt duration);
extern fn CInt tcdrain(Fd fd);
extern fn CInt tcflush(Fd fd, CInt queue_selector);
extern fn CInt tcflow(Fd fd, CInt action);
extern fn Speed cfgetispeed(Termios* self);
extern fn Speed cfgetospeed(Termios* self);
extern fn CInt cfsetispeed(Termios* self, Speed speed);
extern fn CInt cfsetospeed(Termios* self, Speed speed);

alias send_break = tcsendbreak;
alias drain = tcdrain;
alias flush = tcflush;
alias flow = tcflow;

fn int Termios.get_attr(&self, Fd fd) => tcgetattr(fd, self);
fn int Termios.set_attr(&self, Fd fd, Tcactions optional_actions) => tcsetattr(fd, optional_actions, self);
fn Speed Termios.get_ispeed(&self) => cfgetispeed(self);
fn Speed Termios.get_ospeed(&self) => cfgetospeed(self);
fn int Termios.set_ispeed(&self, Speed speed) => cfsetispeed(self, speed);
fn int Termios.set_ospeed(&self, Speed speed) => cfsetospeed(self, speed);
