use lexer_core::{Lexer, Stream};
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWriteExt};

#[derive(Lexer)]
#[lexer(skip = r"\s+")]
enum Token<'s> {
    #[regex(r"\w+")]
    Word(&'s str),
}

async fn words(mut input: impl AsyncRead + Unpin) -> Vec<String> {
    let (mut stream, mut chunk, mut words) = (Stream::<Token>::new(), [0; 4096], Vec::new());
    while !stream.is_finished() {
        match input.read(&mut chunk).await.unwrap() {
            0 => stream.finish(),
            count => stream.feed(&chunk[..count]),
        }
        while let Some(item) = stream.next_token() {
            let Token::Word(word) = item.unwrap();
            words.push(word.to_owned());
        }
    }
    words
}

#[tokio::test]
async fn scans_in_a_spawned_task() {
    // A pipe of three bytes cuts characters in two.
    let (mut writer, reader) = tokio::io::duplex(3);
    let task = tokio::spawn(words(reader));
    writer.write_all("größe 日本語 end".as_bytes()).await.unwrap();
    drop(writer);
    assert_eq!(task.await.unwrap(), ["größe", "日本語", "end"]);
}
