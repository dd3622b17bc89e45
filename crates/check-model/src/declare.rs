//! The one list from which all forms of a standard's operations are made.

/// Declares a standard's answers and operations.
///
/// It makes the enums `Operation`, `Request` and `Response`, the traits `Implementation` and `Complete`,
/// and the conversions to the engine's erased forms. The module that uses it has a module `request`,
/// with a [`record!`](crate::record) named like each operation, and `Request` needs a method
/// `parameters`. Each operation is:
///
/// ```text
/// /// What the answer is.
/// Name: name -> Variant(Type), "stage", "clause", Role [undoes Other], |request| its Shape;
/// ```
#[macro_export]
macro_rules! operations {
    (
        answers { $($(#[doc = $answer_doc:literal])+ $variant:ident($answer:ty),)* }
        $(#[doc = $doc:literal] $op:ident: $method:ident -> $key:ident($output:ty), $stage:literal, $clause:literal,
            $role:ident $(undoes $undone:ident)?, $shape:expr;)*
    ) => {
        /// Something that an implementation may offer.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize, schemars::JsonSchema)]
        #[serde(rename_all = "snake_case")]
        #[non_exhaustive]
        pub enum Operation {
            $(#[doc = $doc] $op,)*
        }

        /// An operation with its input.
        #[derive(Clone, Debug, PartialEq, serde::Serialize, schemars::JsonSchema)]
        #[serde(tag = "op", rename_all = "snake_case")]
        #[non_exhaustive]
        pub enum Request {
            $(#[doc = $doc] $op(request::$op),)*
        }

        /// The result of an operation, by its shape.
        #[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize, schemars::JsonSchema)]
        #[serde(rename_all = "snake_case")]
        #[non_exhaustive]
        pub enum Response {
            $($(#[doc = $answer_doc])+ $variant($answer),)*
        }

        /// An implementation's name, limits and conventions. Start from the default and change what differs.
        pub type Capabilities = $crate::Capabilities<Operation>;

        /// A request and its right answer.
        pub type Step = $crate::Step<Request, Response>;

        /// What the suite checks. Write the methods for what you have; the rest is reported as
        /// unsupported.
        ///
        /// The suite makes an instance for each thread, and a new one after an error or a panic.
        /// Requests and answers follow the conventions that you declare.
        pub trait Implementation: Send {
            /// The name, limits and conventions. The same for every instance.
            fn capabilities(&self) -> Capabilities {
                Capabilities::default()
            }

            /// Announces the case that the next requests belong to.
            fn begin_case(&mut self, name: &str) {
                let _ = name;
            }

            /// What it has printed while it made its last answer, for the report of a wrong one.
            fn last_words(&mut self) -> String {
                String::new()
            }

            $(#[doc = $doc]
            fn $method(&mut self, request: &request::$op) -> $crate::Reply<$output> {
                let _ = request;
                Err($crate::Refusal::not_offered(stringify!($method)))
            })*

            /// Answers any request by the method for it. Only adapters that pass requests on, whatever
            /// they are, need to replace this.
            fn call(&mut self, request: &Request) -> $crate::Reply<Response> {
                match request { $(Request::$op(request) => self.$method(request).map(Response::$key),)* }
            }
        }

        /// An [`Implementation`] that does not compile if it lacks an operation, as the reference must not.
        pub trait Complete: Send {
            /// The name, limits and conventions.
            fn capabilities(&self) -> Capabilities;

            $(#[doc = $doc]
            fn $method(&mut self, request: &request::$op) -> $crate::Reply<$output>;)*
        }

        impl<T: Complete> Implementation for T {
            fn capabilities(&self) -> Capabilities {
                Complete::capabilities(self)
            }

            $(fn $method(&mut self, request: &request::$op) -> $crate::Reply<$output> {
                Complete::$method(self, request)
            })*
        }

        /// A box or a reference that holds an [`Implementation`], as the engine asks it.
        pub struct Erased<I>(pub I);

        impl<I: std::ops::DerefMut<Target: Implementation> + Send> $crate::Implementation for Erased<I> {
            fn capabilities(&self) -> $crate::Capabilities {
                self.0.capabilities().converted(|operation| Some(operation.into()))
            }

            fn call(&mut self, request: &$crate::Request) -> $crate::Reply<$crate::Response> {
                let foreign = || $crate::Refusal::not_offered(request.operation().name());
                self.0.call(request.typed().ok_or_else(foreign)?).map(Into::into)
            }

            fn begin_case(&mut self, name: &str) {
                self.0.begin_case(name);
            }

            fn last_words(&mut self) -> String {
                self.0.last_words()
            }
        }

        static DECLARATIONS: [$crate::Declaration; Operation::ALL.len()] = [$($crate::Declaration {
            place: Operation::$op as usize,
            name: stringify!($method),
            answer_doc: $doc,
            answer_key: stringify!($key),
            stage: $stage,
            clause: $clause,
            role: $crate::Role::$role,
            undoes: [$(Some({ let _ = Operation::$undone; stringify!($undone) }),)? None][0],
            parse_request: |line| $crate::serde_json::from_str(line).map(|it| Request::$op(it).into()),
            parse_response: Response::parse,
            read_request: |source| $crate::Field::read("", source).map(|it| Request::$op(it).into()),
            read_response: |source| $crate::Field::read("", source).map(|it| Response::$key(it).into()),
        }),*];

        $crate::inventory::submit!($crate::KnownOperations(&DECLARATIONS));

        impl Operation {
            /// Every operation, in the order of the chain.
            pub const ALL: &[Self] = &[$(Self::$op),*];

            /// The engine's form of it.
            pub fn erased(self) -> $crate::Operation {
                $crate::Operation(&DECLARATIONS[self as usize])
            }

            /// The operation that the engine's form stands for, if it is of this standard.
            pub fn of(erased: $crate::Operation) -> Option<Self> {
                Self::ALL.get(erased.0.place).copied().filter(|own| own.erased() == erased)
            }

            /// Its name in JSON, which is also its method of [`Implementation`].
            pub fn name(self) -> &'static str {
                self.erased().name()
            }

            /// The stage that does it, in words.
            pub fn stage(self) -> &'static str {
                self.erased().stage()
            }

            /// Where the standard defines it, or what it undoes.
            pub fn clause(self) -> &'static str {
                self.erased().clause()
            }

            /// Whether it reads tables, and has neither bits nor LLRs.
            pub fn is_look_up(self) -> bool {
                self.erased().role() == $crate::Role::LookUp
            }
        }

        impl From<Operation> for $crate::Operation {
            fn from(operation: Operation) -> Self {
                operation.erased()
            }
        }

        impl Request {
            /// What is asked for.
            pub fn operation(&self) -> Operation {
                match self { $(Self::$op(_) => Operation::$op,)* }
            }
        }

        $(impl From<request::$op> for Request {
            fn from(request: request::$op) -> Self {
                Self::$op(request)
            }
        })*

        impl From<Request> for $crate::Request {
            fn from(request: Request) -> Self {
                Self(Box::new(request))
            }
        }

        /// By way of its text, so that each request's reader is compiled once.
        impl<'de> serde::Deserialize<'de> for Request {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let text = <$crate::serde_json::Value as serde::Deserialize>::deserialize(deserializer)?.to_string();
                let request = $crate::Request::parse(&text).map_err(serde::de::Error::custom)?;
                request.into_typed().ok_or_else(|| serde::de::Error::custom("it is another standard's request"))
            }
        }

        impl $crate::Message for Request {
            fn content(&self) -> &dyn $crate::Field {
                match self { $(Self::$op(it) => it,)* }
            }

            fn content_mut(&mut self) -> &mut dyn $crate::Field {
                match self { $(Self::$op(it) => it,)* }
            }

            fn to_json(&self) -> String {
                $crate::serde_json::to_string(self).expect("a request has only string keys")
            }
        }

        impl $crate::TypedRequest for Request {
            fn boxed(&self) -> Box<dyn $crate::TypedRequest> {
                Box::new(self.clone())
            }

            fn erased_operation(&self) -> $crate::Operation {
                self.operation().erased()
            }

            fn shape(&self) -> $crate::Shape {
                match self { $(Self::$op(it) => ($shape as fn(&request::$op) -> $crate::Shape)(it),)* }
            }

            fn described(&self) -> $crate::Parameters {
                self.parameters()
            }
        }

        impl Response {
            fn parse(object: &str) -> $crate::serde_json::Result<$crate::Response> {
                $crate::serde_json::from_str::<Self>(object).map(Into::into)
            }
        }

        impl From<Response> for $crate::Response {
            fn from(response: Response) -> Self {
                Self(Box::new(response))
            }
        }

        impl $crate::Message for Response {
            fn content(&self) -> &dyn $crate::Field {
                match self { $(Self::$variant(it) => it,)* }
            }

            fn content_mut(&mut self) -> &mut dyn $crate::Field {
                match self { $(Self::$variant(it) => it,)* }
            }

            fn to_json(&self) -> String {
                $crate::serde_json::to_string(self).expect("an answer has only string keys")
            }
        }

        impl $crate::TypedResponse for Response {
            fn boxed(&self) -> Box<dyn $crate::TypedResponse> {
                Box::new(self.clone())
            }

            fn variant(&self) -> &'static str {
                match self { $(Self::$variant(_) => stringify!($variant),)* }
            }
        }
    };
}
