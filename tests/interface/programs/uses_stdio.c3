module app;
import stdio;

fn void main()
{
    stdio::File* file = stdio::tmpfile();
    defer stdio::fclose(file);
    stdio::fprintf(file, "%d %s %.1f\n", 12, "apples", 2.5f);
    stdio::fseek(file, 0, stdio::SEEK_SET);

    char[32] line;
    stdio::fgets(&line, line.len, file);
    int count;
    double weight;
    int matched = stdio::sscanf(&line, "%d %*s %lf", &count, &weight);
    stdio::printf("%d: %d, %g, %d\n", matched, count, weight, stdio::fgetc(file) == stdio::EOF);
    stdio::fputs("done\n", stdio::stdout);
}
