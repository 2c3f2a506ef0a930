module client;
import results, std::io;

fn void main()
{
    Divide_results division = results::divide(17, 5);
    Results_Slice_char word = results::first_word("two words").result0;
    Results_Slice_char message = results::first_word("one").result1.msg;
    Array_of_s32 numbers;
    String_ text;
    io::printf("%d %d %s ", division.quotient, division.remainder, (String)word.ptr[:word.len]);
    io::printfn("%s %d %d", (String)message.ptr[:message.len], (uint)results::everything(), results::length(&numbers, &text));
}
